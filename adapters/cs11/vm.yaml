format: 1
about: the built-in CS 11 machine
extends: bci
function: "oracle.vm.embedded:bci"
