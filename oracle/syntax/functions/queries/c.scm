; docs/architecture.md lists the roles and their parts.

(function_definition
  type: (_) @_type
  declarator: (function_declarator declarator: (identifier) @_name parameters: (_) @_parameters)
  body: (_) @_body) @function
(function_definition
  declarator: (pointer_declarator declarator: (function_declarator declarator: (identifier) @_name)) @_type
  body: (_) @_body) @function
((parameter_declaration type: (_) @_word !declarator) @empty (#eq? @_word "void"))
(parameter_declaration type: (_) @_type declarator: (identifier) @_name) @parameter
(parameter_declaration declarator: [(pointer_declarator) (array_declarator)]) @refused.pointer
((type_definition) @forbidden.attribute (#match? @forbidden.attribute "__attribute.*(mode|packed|vector)"))
(type_definition type: (_) @_type declarator: [(type_identifier) (primitive_type)] @alias @_name)
(enumerator name: (_) @_name value: (_)? @_value) @enumerator

(declaration type: (_) @_type declarator: (identifier) @variable @_name)
(declaration type: (_) @_type declarator: (init_declarator declarator: (identifier) @_name value: (_) @_value) @variable)
(declaration
  type: (_) @_type
  declarator: (init_declarator
    declarator: (array_declarator declarator: (identifier) @_name size: (_)? @_size)
    value: (_) @_value) @variable)
(declaration
  type: (_) @_type
  declarator: (init_declarator
    declarator: (array_declarator declarator: (array_declarator declarator: (identifier) @_name) size: (_) @_size)
    value: (_) @_value) @variable)
(declaration (type_qualifier "const") @_fixed declarator: (_) @variable.also)
(declaration (type_qualifier "volatile") @_changing declarator: (_) @variable.also)
(declaration (storage_class_specifier "static") @_static declarator: (_) @variable.also)
(declaration (storage_class_specifier "extern") @_changing declarator: (_) @variable.also)
(declaration [(storage_class_specifier) (type_qualifier) (attribute_specifier) (attribute_declaration)] @empty)
(initializer_list) @list
(initializer_pair) @forbidden.key
(assignment_expression left: (_) @target)
(update_expression argument: (_) @target)
(pointer_expression operator: "&" argument: (_) @target)

(compound_statement) @block
((expression_statement (call_expression function: (identifier) @_word arguments: (argument_list . (_) @_test .))) @assert
  (#eq? @_word "assert"))
((expression_statement (call_expression function: (identifier) @_word)) @trap (#any-of? @_word "abort" "__builtin_trap"))
((expression_statement (cast_expression type: (_) @_word @_modifier value: (_) @_value)) @unused (#eq? @_word "void"))
[(declaration) (else_clause) (expression_statement)] @group
(enum_specifier name: (_)? @_tag body: (_)? @_enumerators) @empty
(type_definition) @empty
(attributed_statement (attribute_declaration) @empty) @group
(if_statement condition: (_) @_test consequence: (_) @_body alternative: (_)? @_else) @if
(while_statement condition: (_) @_test body: (_) @_body) @repeat
(for_statement initializer: (_)? @_start condition: (_)? @_test update: (_)? @_step body: (_) @_body) @repeat
(do_statement body: (_) @_body condition: (_) @_until) @repeat
(switch_statement condition: (_) @_value body: (_) @_arms) @choice
(case_statement value: (_)? @_label) @arm
(return_statement) @return
(break_statement) @break
(continue_statement) @continue
(parenthesized_expression . (compound_statement) @_body .) @valued

(sizeof_expression value: (_) @_table) @size
(parenthesized_expression . (_) @_inner .) @parentheses
(call_expression function: (identifier) @_name arguments: (_) @_arguments) @invocation
(subscript_expression argument: (_) @_table index: (_) @_subscript) @element
((primitive_type) @refused.float (#any-of? @refused.float "float" "double"))
[(identifier) (type_identifier) (primitive_type)] @name
[(pointer_expression) (pointer_declarator) (abstract_pointer_declarator) (null)] @refused.pointer
[(string_literal) (concatenated_string)] @refused.string
(field_expression argument: (identifier)) @refused.structure
(array_declarator) @refused.array
(goto_statement) @refused.goto
(gnu_asm_expression) @refused.assembly
((number_literal) @refused.float (#match? @refused.float "^-?[0-9]*[.]|^-?[0-9]+[eE]"))
