// As `lexgen generate` writes it, before code that this core no longer has.
const _: () = {
    lexgen_runtime::__private::require_core!(0, "0.1.0", "run `lexgen generate` again");
};
const _: () = {
    use lexgen_runtime::__private::Gone;
};

fn main() {}
