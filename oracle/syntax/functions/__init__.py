"""Reading functions from source files into the statement tree.

tree-sitter parses a `source`, after `preprocessing` of its `directives`. A file of `queries/` gives each of its
`pieces` a role, which is alike in all languages. `definitions` finds what a name stands for. `bodies` reads statements
into `nodes`, with `variables`, `switches` and `loops`, and `expressions` hands their expressions to the parser that
`eval` uses. `inference` and `lowering`, with `operands` and `emitting`, give them their types, and `scoping` places
the declarations. `linking` adds the functions and the `constants` that one needs, and `files` puts it all together.
"""
