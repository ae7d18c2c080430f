# Sourced, at the project's root, for a fresh Wine prefix that goes when the script ends.

# Debian's `wine` wants a 32-bit Wine beside this one.
wine=/usr/lib/wine/wine64
wineserver=/usr/lib/wine/wineserver
WINEPREFIX=$(mktemp -d)
# Without these Wine offers downloads, and puts entries into the desktop's menus.
export WINEPREFIX WINEDEBUG=-all WINEDLLOVERRIDES='mscoree,mshtml,winemenubuilder.exe=' LANG=C.UTF-8
unset DISPLAY WAYLAND_DISPLAY
trap '"$wineserver" -k || true; rm -rf "$WINEPREFIX"' EXIT
"$wine" wineboot --init 2>/dev/null

# Rust takes its random numbers from a library that Wine 8 lacks.
random=$WINEPREFIX/drive_c/windows/system32/bcryptprimitives.dll
[ -e "$random" ] || x86_64-w64-mingw32-gcc -shared -o "$random" -x c - -ladvapi32 <<'END'
unsigned char SystemFunction036(void *bytes, unsigned long count);
__declspec(dllexport) int ProcessPrng(void *bytes, unsigned long long count) {
    return SystemFunction036(bytes, count);
}
END
