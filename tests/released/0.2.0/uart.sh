grep -qE 'typedef|putchar' "$1" && exit 1
exec tcc -w -Duart_send=putchar "$@"
