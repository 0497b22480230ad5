//! Prints the public items in a crate's rustdoc JSON: each one's id, its parent's, and its text.

use std::error::Error;

fn main() -> Result<(), Box<dyn Error>> {
    let path = std::env::args_os().nth(1).ok_or("give the path of a crate's JSON")?;
    let surface = public_api::Builder::from_rustdoc_json(path).omit_blanket_impls(true).build()?;
    for item in surface.items() {
        let parent = item.parent_id().unwrap_or(item.id());
        println!("{} {} {item}", item.id().0, parent.0);
    }
    Ok(())
}
