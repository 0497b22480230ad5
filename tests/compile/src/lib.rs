//! What the compiler says about wrong and unusual token enums. The cases are in `tests/`.
