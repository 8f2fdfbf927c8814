"""The CS 11 machine and its tools. It shares no arithmetic with the rest, or checking it would prove nothing."""

from oracle.vm.assembler import assemble
from oracle.vm.disassembler import disassemble
from oracle.vm.encoding import Instruction, Op
from oracle.vm.machine import Cause, Failure, Result, run

__all__ = ["Cause", "Failure", "Instruction", "Op", "Result", "assemble", "disassemble", "run"]
