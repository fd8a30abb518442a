_panelscope() {
    COMPREPLY=($("$1" completion bash --line "${COMP_LINE:0:COMP_POINT}" 2>/dev/null))
    # The first word may be a capture as well as a command.
    if [ "$COMP_CWORD" = 1 ]; then
        local IFS=$'\n'
        COMPREPLY+=($(compgen -f -- "$2"))
    fi
}
complete -o default -o filenames -F _panelscope panelscope
