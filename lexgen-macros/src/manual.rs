//! The pages of the manual, as the runtime's rustdoc shows them.
//!
//! The same files are read in a checkout, where a link names another file. In rustdoc it must name
//! a module.

use std::path::Path;

/// The page `docs/NAME.md` of the package being documented.
pub fn page(name: &str) -> std::io::Result<String> {
    let package = std::env::var_os("CARGO_MANIFEST_DIR").unwrap_or_default();
    let path = Path::new(&package).join("docs").join(name).with_extension("md");
    Ok(for_rustdoc(&std::fs::read_to_string(path)?))
}

fn for_rustdoc(page: &str) -> String {
    let retargeted = |piece: &str| match piece.split_once(".md") {
        Some((name, rest)) if name.bytes().all(|byte| byte.is_ascii_lowercase()) => {
            format!("crate::manual::{name}{rest}")
        }
        _ => piece.to_owned(),
    };
    page.split("](").map(retargeted).collect::<Vec<String>>().join("](")
}

#[cfg(test)]
mod tests {
    #[test]
    fn only_links_to_other_pages_change() {
        assert_eq!(
            super::for_rustdoc("[a](modes.md#x) [b](#y) in c.md\n[e](errors.md)"),
            "[a](crate::manual::modes#x) [b](#y) in c.md\n[e](crate::manual::errors)"
        );
    }
}
