//! Tests that the code keeps to the floors that `docs/architecture.md` shows.

use std::collections::{BTreeMap, BTreeSet};
use std::fs;
use std::path::Path;

/// A folder, and its floors from the ground up. Modules on one floor do not import each other.
const BUILDINGS: &[(&str, &[&str])] = &[
    (
        "",
        &[
            "cancel", "puzzle", "analysis", "format", "solver", "design", "capture", "document",
            "store", "render", "cli", "app",
        ],
    ),
    ("app", &["kit", "state", "dialogs views", "commands", "frame"]),
];

type ModulePath = Vec<String>;

/// Each module's code, without comments. Tests may use anything, and are left out.
fn read_modules(folder: &Path, module: &[String], all: &mut BTreeMap<ModulePath, String>) {
    for entry in fs::read_dir(folder).unwrap() {
        let path = entry.unwrap().path();
        let name = path.file_stem().unwrap().to_str().unwrap();
        let own = ["mod", "lib"].contains(&name).then(|| module.to_vec());
        let own = own.unwrap_or_else(|| [module, &[name.to_owned()]].concat());
        if path.is_dir() {
            read_modules(&path, &own, all);
        } else if path.extension().is_some_and(|extension| extension == "rs") {
            let text = fs::read_to_string(&path).unwrap();
            let lines = text.lines().filter(|line| !line.trim_start().starts_with("//"));
            all.insert(own, lines.collect::<Vec<_>>().join("\n"));
        }
    }
}

fn product_modules() -> BTreeMap<ModulePath, String> {
    let mut all = BTreeMap::new();
    read_modules(&Path::new(env!("CARGO_MANIFEST_DIR")).join("src"), &[], &mut all);
    let is_for_tests = |module: &[String]| {
        let (name, parent) = module.split_last().unwrap();
        let declared = |visibility| format!("#[cfg(test)]\n{visibility}mod {name};");
        ["", "pub ", "pub(crate) "].iter().any(|v| all[parent].contains(&declared(v)))
    };
    let is_product = |module: &ModulePath| {
        module != &["main"] && !(1..=module.len()).any(|depth| is_for_tests(&module[..depth]))
    };
    let without_tests = |code: &str| code.split("#[cfg(test)]\nmod tests {").next().unwrap().into();
    let product = all.iter().filter(|(module, _)| is_product(module));
    product.map(|(module, code)| (module.clone(), without_tests(code))).collect()
}

/// The paths that begin at the start of `text`: one, or as many as its braces hold.
fn paths(text: &mut &str, mut path: ModulePath) -> Vec<ModulePath> {
    loop {
        if let Some(inner) = text.strip_prefix('{') {
            *text = inner.trim_start();
            let mut all = Vec::new();
            while !text.starts_with('}') {
                all.extend(paths(text, path.clone()));
                *text = text[text.find([',', '}']).unwrap()..].trim_start_matches(',').trim_start();
            }
            *text = &text[1..];
            return all;
        }
        let end = text.find(|c: char| !c.is_alphanumeric() && c != '_').unwrap_or(text.len());
        path.push(text[..end].to_owned());
        *text = &text[end..];
        match text.strip_prefix("::") {
            Some(rest) => *text = rest,
            None => return vec![path],
        }
    }
}

/// All the paths in `code` that follow `opening` and begin with `start`.
fn paths_after(code: &str, opening: &str, start: &str) -> Vec<ModulePath> {
    let pattern = [opening, start].concat();
    let starts = code.match_indices(&pattern).map(|(at, _)| at);
    let starts =
        starts.filter(|&at| !code[..at].ends_with(|c: char| c == ':' || c.is_alphanumeric()));
    starts.flat_map(|at| paths(&mut &code[at + opening.len()..], Vec::new())).collect()
}

/// The module that defines what `path` names in `from`, through any re-exports.
fn resolve(modules: &BTreeMap<ModulePath, String>, from: &[String], path: &[String]) -> ModulePath {
    let mut module = from.to_vec();
    for name in path {
        let child = [&module[..], std::slice::from_ref(name)].concat();
        match name.as_str() {
            "crate" => module.clear(),
            "super" => drop(module.pop()),
            "self" => {}
            _ if modules.contains_key(&child) => module = child,
            _ => {
                let imports = paths_after(&modules[&module], "use ", "");
                let import =
                    imports.iter().find(|import| import.len() > 1 && import.last() == Some(name));
                return import.map_or(module.clone(), |import| resolve(modules, &module, import));
            }
        }
    }
    module
}

/// For each folder, which of its modules import which of the others.
fn imports() -> BTreeMap<ModulePath, BTreeSet<(String, String)>> {
    let (modules, mut folders) = (product_modules(), BTreeMap::<_, BTreeSet<_>>::new());
    for (module, code) in &modules {
        for path in ["crate::", "super::"].iter().flat_map(|start| paths_after(code, "", start)) {
            let target = resolve(&modules, module, &path);
            let depth = module.iter().zip(&target).take_while(|(a, b)| a == b).count();
            if let (Some(from), Some(to)) = (module.get(depth), target.get(depth)) {
                folders
                    .entry(module[..depth].to_vec())
                    .or_default()
                    .insert((from.clone(), to.clone()));
            }
        }
    }
    folders
}

#[test]
fn no_floor_imports_one_above_it() {
    let imports = imports();
    for (folder, floors) in BUILDINGS {
        let floor = |module: &str| {
            let floor = floors.iter().position(|floor| floor.split(' ').any(|name| name == module));
            floor.unwrap_or_else(|| panic!("src/{folder}: {module} is on no floor"))
        };
        for (from, to) in
            &imports[&folder.split_terminator('/').map(str::to_owned).collect::<Vec<_>>()]
        {
            assert!(floor(to) < floor(from), "src/{folder}: {from} imports {to}");
        }
    }
}

#[test]
fn the_modules_of_a_folder_import_each_other_in_no_circle() {
    let mut circles = imports();
    for imports in circles.values_mut() {
        // An import that no other leads to, or that leads to no other, is in no circle.
        while let Some(loose) = (imports.iter())
            .find(|(from, to)| {
                !imports.iter().any(|(_, t)| t == from) || !imports.iter().any(|(f, _)| f == to)
            })
            .cloned()
        {
            imports.remove(&loose);
        }
    }
    circles.retain(|_, imports| !imports.is_empty());
    assert!(circles.is_empty(), "{circles:?}");
}

#[test]
fn only_the_app_knows_egui() {
    for (module, code) in product_modules() {
        let knows_egui = ["egui::", "eframe::"].iter().any(|name| code.contains(name));
        assert!(!knows_egui || module.first().is_some_and(|top| top == "app"), "{module:?}");
    }
}

#[test]
fn imports_are_found_in_braces_and_through_re_exports() {
    let found = paths_after(
        "use super::{a::{self, B as C}, d};\nx(super::e::f(), xsuper::g)",
        "",
        "super::",
    );
    let found: Vec<_> = found.iter().map(|path| path.join(" ")).collect();
    assert_eq!(found, ["super a self", "super a B", "super d", "super e f"]);
    let path = ["crate", "puzzle", "Square"].map(str::to_owned);
    assert_eq!(resolve(&product_modules(), &[], &path), ["puzzle", "geometry"]);
}
