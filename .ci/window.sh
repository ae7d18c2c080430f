# Sourced by the scripts that drive the real window, which set `self` to their own path.
# Gives them a display and a folder of their own.

if [ -z "${BOXWRIGHT_OWN_DISPLAY:-}" ]; then
    export BOXWRIGHT_OWN_DISPLAY=1
    exec xvfb-run --auto-servernum --server-args='-screen 0 1400x900x24' "$self" "$@"
fi
unset WAYLAND_DISPLAY

scratch=$(mktemp -d)
export BOXWRIGHT_HOME=$scratch/home
trap 'kill $(jobs -p) 2>/dev/null || true; wait; rm -rf "$scratch"' EXIT
openbox >/dev/null 2>&1 &

# Runs a command until it succeeds, for a minute at most.
eventually() {
    for _ in $(seq 300); do
        "$@" && return
        sleep 0.2
    done
    echo "never succeeded: $*" >&2
    return 1
}

find_window() {
    window=$(xdotool search --onlyvisible --name ' Boxwright$' 2>/dev/null | head -n 1) && [ -n "$window" ]
}

has_focus() {
    xdotool windowactivate "$window" 2>/dev/null && [ "$(xdotool getwindowfocus 2>/dev/null)" = "$window" ]
}

# start PROGRAM [FILE...]
start() {
    "$@" &
    program=$!
    eventually find_window
    eventually has_focus
    sleep 1
}

crash() {
    kill -KILL "$program"
    wait "$program" 2>/dev/null || true
}

keys() {
    xdotool key --delay 80 "$@"
    sleep 0.3
}

title_has() {
    xdotool getwindowname "$window" | grep -qF "$1"
}
