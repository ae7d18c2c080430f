# Sourced, at the project's root, by the scripts that build for Windows on Linux.

windows=x86_64-pc-windows-gnu
.ci/apt gcc-mingw-w64-x86-64

if [ ! -d "$(rustc --print target-libdir --target $windows)" ] && ! rustup target add $windows; then
    # Where rustup cannot supply the standard library, it is built from conda-forge's source.
    rust=$(rustc --version | cut -d ' ' -f 2)
    prefix=$(realpath -m "${CARGO_TARGET_DIR:-target}/rust-src-$rust")
    [ -d "$prefix" ] || micromamba create -y -q --no-deps -p "$prefix" -c conda-forge "rust-src=$rust"
    export RUSTC_BOOTSTRAP=1 CARGO_UNSTABLE_BUILD_STD=std,panic_unwind
    export __CARGO_TESTS_ONLY_SRC_ROOT=$prefix/lib/rustlib/src/rust/library
fi
