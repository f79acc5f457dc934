//! The numbers that callers pass in and get back.

use std::cmp::Ordering;
use std::fmt;

/// An integer or a double, for callers whose data mixes the two.
///
/// Integers going in must fit 64 bits; results may be wider. An infinite bound is
/// `Real(f64::INFINITY)` or its negation. Numbers compare by value.
#[derive(Clone, Copy, Debug)]
pub enum Number {
    /// An exact integer.
    Integer(i128),
    /// A double.
    Real(f64),
}

const TWO_TO_63: f64 = 9_223_372_036_854_775_808.0;

impl Number {
    /// Zero.
    pub const ZERO: Self = Self::Integer(0);
    /// The capacity of an arc without a limit.
    pub const INFINITY: Self = Self::Real(f64::INFINITY);
    /// The lower bound of an arc without one.
    pub const NEG_INFINITY: Self = Self::Real(f64::NEG_INFINITY);

    /// The nearest double.
    #[inline]
    pub fn to_f64(self) -> f64 {
        match self {
            Self::Integer(value) => nearest_double(value),
            Self::Real(value) => value,
        }
    }

    /// The value as a 64-bit integer, if it is exactly one.
    #[inline]
    pub fn to_i64(self) -> Option<i64> {
        match self {
            Self::Integer(value) => i64::try_from(value).ok(),
            Self::Real(value) => {
                let whole = value as i64;
                (whole as f64 == value && value < TWO_TO_63).then_some(whole)
            }
        }
    }

    /// Whether the value is neither infinite nor NaN.
    #[inline]
    pub fn is_finite(self) -> bool {
        match self {
            Self::Integer(_) => true,
            Self::Real(value) => value.is_finite(),
        }
    }
}

#[inline]
fn nearest_double(integer: i128) -> f64 {
    // Out of line, or the compiler would make this slow library call for every value.
    #[cold]
    #[inline(never)]
    fn wide(integer: i128) -> f64 {
        integer as f64
    }
    i64::try_from(integer).map_or_else(|_| wide(integer), |narrow| narrow as f64)
}

#[inline]
fn compare_mixed(integer: i128, real: f64) -> Option<Ordering> {
    // Out of line, or the conversion is made ahead of the tests, which memory checkers report.
    #[cold]
    #[inline(never)]
    fn exactly(integer: i128, real: f64) -> Ordering {
        integer.cmp(&(real as i128))
    }
    match nearest_double(integer).partial_cmp(&real)? {
        Ordering::Equal if integer.unsigned_abs() > 1 << 53 => Some(exactly(integer, real)),
        order => Some(order),
    }
}

impl PartialOrd for Number {
    #[inline]
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        match (*self, *other) {
            (Self::Integer(a), Self::Integer(b)) => Some(a.cmp(&b)),
            (Self::Real(a), Self::Real(b)) => a.partial_cmp(&b),
            (Self::Integer(a), Self::Real(b)) => compare_mixed(a, b),
            (Self::Real(a), Self::Integer(b)) => compare_mixed(b, a).map(Ordering::reverse),
        }
    }
}

impl PartialEq for Number {
    #[inline]
    fn eq(&self, other: &Self) -> bool {
        self.partial_cmp(other) == Some(Ordering::Equal)
    }
}

/// Prints the shortest text that reads back as the same value.
impl fmt::Display for Number {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        match *self {
            Self::Integer(value) => write!(out, "{value}"),
            Self::Real(0.0) => out.write_str("0"),
            Self::Real(value) if (1e-5..1e15).contains(&value.abs()) => write!(out, "{value}"),
            Self::Real(value) => write!(out, "{value:e}"),
        }
    }
}

impl From<i32> for Number {
    #[inline]
    fn from(value: i32) -> Self {
        Self::Integer(value.into())
    }
}

impl From<i64> for Number {
    #[inline]
    fn from(value: i64) -> Self {
        Self::Integer(value.into())
    }
}

impl From<f32> for Number {
    #[inline]
    fn from(value: f32) -> Self {
        Self::Real(value.into())
    }
}

impl From<f64> for Number {
    #[inline]
    fn from(value: f64) -> Self {
        Self::Real(value)
    }
}

/// A type that values travel in: `i32`, `i64`, `f32`, `f64` or [`Number`].
///
/// Fractional amounts in `f32` raise a network's [tolerance](crate::Options::tolerance) to 1e-6.
///
/// As a bound, an integer type's largest value means infinity and its negation minus infinity.
pub trait Value: Copy + Into<Number> + Send + Sync + 'static + convert::Convert {}

impl Value for i32 {}
impl Value for i64 {}
impl Value for f32 {}
impl Value for f64 {}
impl Value for Number {}

pub(crate) mod convert {
    use super::Number;

    /// The private half of [`super::Value`].
    pub trait Convert: Sized {
        const NAME: &'static str;
        const ZERO: Self;
        /// Whether a value is good to seven digits only.
        const IS_SINGLE: bool = false;
        /// Reads the value as a bound, which may stand for infinity.
        fn into_bound(self) -> Number;
        /// `None` if the value does not fit. A double takes the nearest value.
        fn from_number(number: Number) -> Option<Self>;
        /// As `from_number`, but infinity fits and a finite value that would read as it does not.
        fn from_bound(number: Number) -> Option<Self> {
            Self::from_number(number)
        }
        /// The values themselves, if they are doubles.
        fn as_reals(_: &[Self]) -> Option<&[f64]> {
            None
        }
        /// The values themselves, if they are 64-bit integers.
        fn as_integers(_: &[Self]) -> Option<&[i64]> {
            None
        }
    }

    macro_rules! integer_conversions {
        ($integer:ty, $name:literal $(, $more:item)?) => {
            impl Convert for $integer {
                const NAME: &'static str = $name;
                const ZERO: Self = 0;
                $($more)?

                #[inline]
                fn into_bound(self) -> Number {
                    match self {
                        Self::MAX => Number::INFINITY,
                        _ if self <= -Self::MAX => Number::NEG_INFINITY,
                        _ => self.into(),
                    }
                }

                #[inline]
                fn from_number(number: Number) -> Option<Self> {
                    number.to_i64().and_then(|value| Self::try_from(value).ok())
                }

                #[inline]
                fn from_bound(number: Number) -> Option<Self> {
                    match number {
                        Number::Real(f64::INFINITY) => Some(Self::MAX),
                        Number::Real(f64::NEG_INFINITY) => Some(-Self::MAX),
                        _ => Self::from_number(number).filter(|v| v.into_bound().is_finite()),
                    }
                }
            }
        };
    }

    integer_conversions!(i32, "a 32-bit integer");
    integer_conversions!(
        i64,
        "a 64-bit integer",
        fn as_integers(values: &[Self]) -> Option<&[i64]> {
            Some(values)
        }
    );

    impl Convert for f32 {
        const NAME: &'static str = "single precision";
        const ZERO: Self = 0.0;
        const IS_SINGLE: bool = true;

        #[inline]
        fn into_bound(self) -> Number {
            match self {
                f32::MAX => Number::INFINITY,
                f32::MIN => Number::NEG_INFINITY,
                _ => self.into(),
            }
        }

        #[inline]
        fn from_number(number: Number) -> Option<Self> {
            Some(number.to_f64() as f32).filter(|near| near.is_finite() || !number.is_finite())
        }
    }

    impl Convert for f64 {
        const NAME: &'static str = "a double";
        const ZERO: Self = 0.0;

        #[inline]
        fn into_bound(self) -> Number {
            match self {
                f64::MAX => Number::INFINITY,
                f64::MIN => Number::NEG_INFINITY,
                _ => self.into(),
            }
        }

        #[inline]
        fn from_number(number: Number) -> Option<Self> {
            Some(number.to_f64())
        }

        fn as_reals(values: &[Self]) -> Option<&[f64]> {
            Some(values)
        }
    }

    impl Convert for Number {
        const NAME: &'static str = "a number";
        const ZERO: Self = Number::ZERO;

        #[inline]
        fn into_bound(self) -> Number {
            match self {
                Number::Integer(value) => i64::try_from(value).map_or(self, i64::into_bound),
                Number::Real(value) => value.into_bound(),
            }
        }

        #[inline]
        fn from_number(number: Number) -> Option<Self> {
            Some(number)
        }
    }
}
