fn main() {
    lalrpop::process_src().expect("a valid grammar");
}
