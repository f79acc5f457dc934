use crate::{assert_refused, data, read};

#[test]
fn fields_are_separated_or_eight_wide() {
    let expected = "1 | 2 | 0 | 50000000 | -1234567 | 12345678 -1234567 87654321";
    for text in [
        "3 1\n1 2 -1234567 50000000\n12345678\n-1234567\n87654321\n",
        "3\t1\r\n\r\n1\t2\t-1234567\t50000000\r\n12345678 -1234567 87654321",
        "       3       1\n       1       2-123456750000000\n12345678\n-1234567\n87654321\n",
        "       3       1\n       1       2-123456750000000\n12345678-123456787654321\n",
    ] {
        assert_eq!(data(&read(text).network), expected, "{text}");
    }
}

#[test]
fn the_count_tells_one_long_supply_from_two_that_touch() {
    let supplies = |nodes| data(&read(format!("{nodes} 0\n1234567887654321")).network);
    assert!(supplies(1).ends_with("| 1234567887654321"));
    assert!(supplies(2).ends_with("| 12345678 87654321"));
}

#[test]
fn errors_name_the_line() {
    assert_refused("2 1\n1 3 1 1\n1\n-1", "line 2: expected a node from 1 to 2");
    assert_refused("2 1\n1 2 1\n1\n-1", "line 2: expected a RELAX-IV arc");
    assert_refused("2 1\n1 2 1 1\n1\nx", "line 4: expected a finite supply");
    assert_refused("2 1\n1 2 1 1\n1", "the file ends after 1 and 1");
    assert_refused(
        "2 1\n1 2 1 1\n1\n-1\n0",
        "line 5: expected only the 2 supplies",
    );
    assert_refused("2000000000 1", "line 1: 2000000000 nodes exceed");
}
