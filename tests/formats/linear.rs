use netsimplex::Result;
use netsimplex::formats::{NamedProgram, read_linear_program_from};

use crate::assert_fails;

fn program(text: impl AsRef<[u8]>) -> Result<NamedProgram> {
    read_linear_program_from(text.as_ref(), "input")
}

#[track_caller]
fn assert_optimum(named: &NamedProgram, expected: f64) {
    let found = named.program.solve().unwrap().objective + named.constant;
    assert!((found - expected).abs() < 1e-9, "{found}, not {expected}");
}

#[test]
fn the_lp_format_is_read_and_survives_mps() {
    for (text, optimum) in [
        (
            "max 3x + y + 2z\nst\nx + y + 3z <= 30\n2x + 2y + 5z <= 24\n4x + y + 2z <= 36",
            28.0,
        ),
        (
            "\\ remark\nMinimize\n cost: x\n - 2 y + 7\nSubject To\n band: -2 <= x - y <= 3\nBounds\n x free\n y <= 4\nEnd",
            1.0,
        ),
        ("min 1.5e1 x + x\ns.t.\nx + 1 >= 3", 32.0),
        (
            "max x + y\nst\nc: x - y = 1\nbounds\n-inf <= x <= -2\ny >= -1e30",
            -5.0,
        ),
    ] {
        let named = program(text).unwrap();
        assert_optimum(&named, optimum);
        let mut mps = Vec::new();
        named.program.write_mps(&mut mps).unwrap();
        assert_optimum(&program(mps).unwrap(), optimum - named.constant);
    }
}

#[test]
fn mps_has_ranges_a_constant_and_names() {
    let text = "* remark\nNAME t\nROWS\n N cost\n E band\nCOLUMNS\n x cost 1 band 1\n\
                RHS\n rhs band 5 cost -10\nRANGES\n band -2\nBOUNDS\n MI bound x\nENDATA";
    let named = program(text).unwrap();
    assert_optimum(&named, 13.0);
    assert_eq!(
        (named.rows.name(0), named.columns.name(0)),
        (Some("band"), Some("x"))
    );
}

#[test]
fn what_is_not_a_linear_program_is_refused() {
    for (text, words) in [
        (
            "min x\nst\nx <= 2 y",
            "line 3: expected the end of the line",
        ),
        ("min x^2", "line 1: expected a linear term"),
        (
            "min x\nst\nx >= 1\ngeneral\nx",
            "line 5: expected continuous variables",
        ),
        (
            "min x\nst\nc: x >= 1\nc: x <= 2",
            "line 4: expected a new name",
        ),
        ("min x\nst\nbounds\nx <= -1", "no value of x"),
        (
            "ROWS\n N c\nCOLUMNS\n x d 1\nENDATA",
            "line 4: expected a row",
        ),
        ("ROWS\n N c\nCOLUMNS\n x c 1", "expected ENDATA"),
    ] {
        assert_fails(program(text), words);
    }
}
