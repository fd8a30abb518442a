_panelscope() {
    local -a found
    found=(${(f)"$(${words[1]} completion zsh --line "${words[1,CURRENT]}" 2>/dev/null)"})
    compadd -a found
    # The first word may be a capture as well as a command.
    if (( CURRENT == 2 || ! $#found )); then
        _files
    fi
}
(( $+functions[compdef] )) || { autoload -Uz compinit && compinit }
compdef _panelscope panelscope
