format: 1
about: a shipped manifest, for a compiler with its own way to print
extends: cc
command: sh uart.sh
version: absent
values: {prelude: "int uart_send(int c);", put: uart_send(c)}
