complete --command panelscope --arguments '(panelscope completion fish --line (commandline -cp) 2>/dev/null)'
