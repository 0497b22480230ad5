use crate::run::{run, sample};

#[test]
fn searches_the_sample() {
    let expected = "\
1:1\ttimestamp\t2025-01-06 06:00:02
1:39\taddress\t192.0.2.17 port 8443
1:65\tduration\t12 ms
2:1\ttimestamp\t2025-01-06 06:10:02
2:21\talarm\tWARN
3:1\ttimestamp\t2025-01-06 06:20:07
3:21\talarm\tERROR
3:42\taddress\t198.51.100.4
3:61\tduration\t5.5 s
4:1\ttimestamp\t2025-01-06 06:30:00
";
    assert_eq!(run("search", sample("sample.log")).output(), expected);
}

#[test]
fn colour_codes_hide_nothing() {
    let output = run("search", "\x1B[32m2025-01-06 06:00:02 \x1B[1;31mERROR\x1B[0m").output();
    assert_eq!(output, "1:1\ttimestamp\t2025-01-06 06:00:02\n1:26\talarm\tERROR\n");
}

#[test]
fn parts_of_words_are_not_found() {
    let output = run("search", "éERROR 5sec k8s 1192.0.2.1 FATAL").output();
    assert_eq!(output, "1:28\talarm\tFATAL\n");
}
