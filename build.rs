//! Gives a Windows program its icon, version and manifest.

use std::env;

use winresource::WindowsResource;

fn main() {
    let (icon, manifest) = ("assets/app-icon.ico", "assets/boxwright.manifest");
    println!("cargo::rerun-if-changed={icon}");
    println!("cargo::rerun-if-changed={manifest}");
    if env::var("CARGO_CFG_TARGET_OS").is_ok_and(|system| system == "windows") {
        let mut resource = WindowsResource::new();
        resource.set_icon(icon).set_manifest_file(manifest);
        // The description is what "Open with" and the Task Manager call the program.
        resource.set("ProductName", "Boxwright").set("FileDescription", "Boxwright");
        resource.set("LegalCopyright", "The Boxwright authors, under the MIT licence");
        if let Err(error) = resource.compile() {
            println!(
                "cargo::warning=no icon or version, for the resource compiler failed: {error}"
            );
        }
    }
}
