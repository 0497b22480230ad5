//! The names that `use` and `extern crate` bring in.

use syn::spanned::Spanned;
use syn::{ItemExternCrate, ItemUse, UseTree};

use crate::util::tokens::ROOT;

pub struct Import {
    /// The offset of the whole item.
    pub start: usize,
    /// Whether that is an `extern crate`.
    pub is_extern: bool,
    /// It ends in `*` for a glob.
    pub path: Vec<String>,
    pub name: String,
    /// The modules and functions around it.
    pub scope: Vec<String>,
}

pub fn of_use(item: &ItemUse, scope: &[String]) -> Vec<Import> {
    let start = item.span().byte_range().start;
    let import =
        |(path, name)| Import { start, is_extern: false, path, name, scope: scope.to_vec() };
    leaves(&item.tree, &[]).into_iter().map(import).collect()
}

pub fn of_extern_crate(item: &ItemExternCrate, scope: &[String]) -> Import {
    let name = item.rename.as_ref().map_or(&item.ident, |(_, name)| name).to_string();
    let (start, path) = (item.span().byte_range().start, vec![item.ident.to_string()]);
    Import { start, is_extern: true, path, name, scope: scope.to_vec() }
}

/// The path and the name of all that `tree` takes from `module`.
fn leaves(tree: &UseTree, module: &[String]) -> Vec<(Vec<String>, String)> {
    let inside = |name: String| [module, &[name]].concat();
    let (last, name) = match tree {
        UseTree::Path(next) if next.ident == ROOT => return leaves(&next.tree, module),
        UseTree::Path(next) => return leaves(&next.tree, &inside(next.ident.to_string())),
        UseTree::Group(group) => {
            return group.items.iter().flat_map(|tree| leaves(tree, module)).collect();
        }
        UseTree::Name(last) => (last.ident.to_string(), None),
        UseTree::Rename(last) => (last.ident.to_string(), Some(last.rename.to_string())),
        UseTree::Glob(_) => ("*".to_owned(), None),
    };
    let path = if last == "self" && !module.is_empty() { module.to_vec() } else { inside(last) };
    let name = name.unwrap_or_else(|| path[path.len() - 1].clone());
    vec![(path, name)]
}
