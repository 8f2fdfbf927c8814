"""Reading the statements of a function. Each piece of it is read or refused, and none is passed over."""

from msgspec.structs import replace

from oracle.syntax.functions.loops import read_loop, read_range
from oracle.syntax.functions.nodes import Branch, Breakable, Leave, Maker, Steps
from oracle.syntax.functions.pieces import REFUSED, Piece
from oracle.syntax.functions.switches import read_switch
from oracle.syntax.functions.variables import VariableReader
from oracle.syntax.infix.tree import Node, without_parens

_WHOLLY_CAPTURED = frozenset({"if", "repeat", "range", "break", "continue", "assign", "step"})


class BodyReader(VariableReader):
    """`result` is the variable that a bare `return` gives, where the signature names one."""

    result = ""

    def statement(self, piece: Piece, *, gives: bool = False) -> Node:
        """The node for a statement. Where it `gives` a value, that is its last expression's."""
        make = Maker(self.spec, piece.at)
        self.require_built_in(piece)
        if piece.role in _WHOLLY_CAPTURED and (rest := piece.rest):
            raise rest[0].refusal(f"this part of a {piece.node.type.replace('_', ' ')}")
        match piece.role:
            case "block":
                with self.scope():
                    return self.steps(piece, gives=gives)
            case "group":
                return self.steps(piece, gives=gives)
            case "valued":
                return self.statement(piece["body"], gives=gives)
            case "yield" if gives:
                return self.expression(*piece.children)
            case "empty" | "function" | "alias" | "import":
                return make.steps()
            case "variable":
                return self.declaration(piece)
            case "assign":
                return self.assignment(piece)
            case "step":
                function = self.spec.operator(self.spec.table.syntax.steps[piece["symbol"].text]).computes
                return make.assign(self.target(piece["target"]), make.number(1), function)
            case "unused":
                return make.steps(self.expression(piece["value"]))
            case "if":
                with self.scope():
                    start = list(map(self.statement, piece.all("start")))
                    return make.steps(*start, self._branch(piece, piece.all("else"), gives), gives=gives)
            case "repeat":
                return read_loop(self, piece)
            case "range":
                return read_range(self, piece)
            case "choice":
                return read_switch(self, piece, gives=gives)
            case "return":
                return self._return(piece)
            case "break" | "continue" | "trap":
                return Leave(piece.at, span=piece.span, kind=piece.role)
            case "try":
                # Where each handler only raises again, a trap stays a trap.
                for each in piece.rest:
                    if each.role != "handler" or [step.role for step in each["body"].children] != ["trap"]:
                        raise each.refusal("a handler that does more than raise an error")
                return self.statement(piece["body"])
            case "expression":
                return self.expression(piece)
            case "assert":
                return self._assert(piece)
        is_statement = piece.node.type.endswith(("statement", "declaration", "definition", "item", "clause"))
        if is_statement or (piece.role.startswith(REFUSED) and piece.role != "refused.pointer"):
            raise piece.refusal()
        return self.expression(piece)

    def steps(self, piece: Piece, *, gives: bool) -> Node:
        # The type of a declaration is a part of each of its variables.
        is_list = any(each.role == "variable" for each in piece.children)
        if piece.node.type.endswith("declaration") and not is_list:
            refused = (each for each in piece.descendants() if each.role.startswith(REFUSED))
            if found := next(refused, None):
                raise found.refusal()
        pieces = [each for each in piece.children if each.role != "empty"]
        pieces = [each for each in pieces if not (is_list and each.is_part and each.role != "variable")]
        steps = [self.statement(each, gives=gives and each is pieces[-1]) for each in pieces]
        return Steps(piece.at, tuple(steps), gives=gives)

    def _branch(self, piece: Piece, others: list[Piece], gives: bool) -> Node:
        test, body = self.expression(piece["test"]), self.statement(piece["body"], gives=gives)
        if len(others) > 1:
            otherwise = self._branch(others[0], others[1:], gives)
        else:
            otherwise = self.statement(others[0], gives=gives) if others else Steps(piece.at)
        return Branch(piece.at, (test, body, otherwise), gives=gives and bool(others))

    def _return(self, piece: Piece) -> Node:
        if not piece.children:
            named = (Maker(self.spec, piece.at).variable(self.result),) if self.result else ()
            return Leave(piece.at, named, piece.span, kind="return")
        if piece.children[0].role in ("list", "tuple") and len(piece.children[0].children) > 1:
            raise piece.refusal("a function with several results")
        return returning(self.expression(*piece.children))

    def _assert(self, piece: Piece) -> Node:
        make = Maker(self.spec, piece.at)
        if piece.get("debug") and not self.file.rules.debug_asserts:
            self.file.note(f"{piece['debug'].text} is taken as switched off, as it is by default in {self.spec.name}.")
            return make.steps()
        if not (tokens := piece.get("tokens")):
            test = self.expression(piece["test"])
        else:
            runs = [
                [each for each in run if each not in (tokens.inner[0], tokens.inner[-1])] for run in tokens.split(",")
            ]
            function = "eq" if piece.get("equal") else "ne" if piece.get("unequal") else ""
            if len(runs) < 1 + bool(function) or not all(runs[: 1 + bool(function)]):
                raise piece.refusal("this assertion")
            test = self.expression(*runs[0])
            test = make.call(function, test, self.expression(*runs[1])) if function else test
        return Branch(piece.at, (make.call("lnot", test), Leave(piece.at, span=piece.span, kind="trap"), make.steps()))


def returning(value: Node) -> Node:
    """The statements that return a value. Where branches give it, each of them returns."""
    match node := without_parens(value):
        case Steps(gives=True) if node.args:
            return Steps(node.at, (*node.args[:-1], returning(node.args[-1])))
        case Branch(gives=True):
            return Branch(node.at, (node.args[0], *map(returning, node.args[1:])))
        case Breakable():
            return replace(node, args=(returning(node.args[0]),))
        case Leave() | Steps() | Branch():
            return node
    return Leave(value.at, (value,), kind="return")
