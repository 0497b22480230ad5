use std::process::ExitCode;

#[test]
fn the_lexer_is_up_to_date() {
    let status = lexgen_cli::run(["generate", "rules/token.rs", "-o", "src/token.rs", "--check"]);
    assert_eq!(status, ExitCode::SUCCESS);
}
