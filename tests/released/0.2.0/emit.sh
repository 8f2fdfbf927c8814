[ "$1" = --emit ] && exec tcc -w "$3" -o "$2"
