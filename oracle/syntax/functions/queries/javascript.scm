; docs/architecture.md lists the roles and their parts.

([(array) (array_pattern)] @forbidden.hole (#match? @forbidden.hole "[\\[,]\\s*,"))
(arrow_function body: (_) @forbidden.this (#match? @forbidden.this "\\bthis\\b"))

(function_declaration name: (_) @_name parameters: (_) @_parameters body: (_) @_body) @function
(generator_function_declaration "*" @_decorator name: (_) @_name) @function
(method_definition name: (property_identifier) @_name parameters: (_) @_parameters body: (_) @_body) @function
(variable_declarator name: (identifier) @_name value: [(function_expression) (arrow_function)] @_definition) @function
(pair key: (property_identifier) @_name value: [(function_expression) (arrow_function)] @_definition) @function
(field_definition property: (_) @_name value: [(function_expression) (arrow_function)] @_definition) @function
(assignment_expression
  left: (member_expression object: (_) @_owner property: (_) @_name)
  right: [(function_expression) (arrow_function)] @_definition) @function
(assignment_expression
  left: (member_expression object: (_) @_owner)
  right: (function_expression name: (_) @_name) @_definition) @function
(export_statement value: (function_expression name: (_) @_name) @_definition) @function
(function_expression parameters: (_) @_parameters body: (_) @_body) @scope
(arrow_function [parameters: (_) @_parameters parameter: (_) @_receiver] body: (statement_block) @_body) @scope
(arrow_function [parameters: (_) @_parameters parameter: (_) @_receiver] body: (expression) @_value) @scope
(_ "async" @_decorator body: (_)) @function.also @scope.also
(method_definition ["*" "get" "set"] @_decorator) @function.also
(formal_parameters (identifier) @parameter @_name)
(arrow_function parameter: (_) @parameter @_name)
(formal_parameters (assignment_pattern left: (identifier) @_name right: (_) @_value) @parameter)
(class_declaration name: (_) @_name) @namespace
(variable_declarator name: (_) @_name value: [(object) (class)] @namespace)
[(object) (class)] @namespace
(object [(spread_element) (pair key: [(computed_property_name) (string)])] @_open) @namespace
((variable_declarator name: (identifier) @_name value: (member_expression object: (_) @_owner property: (_) @_same)) @import
  (#eq? @_name @_same) (#any-of? @_owner "Math" "BigInt"))
(variable_declarator name: (object_pattern (shorthand_property_identifier_pattern) @import @_name) value: (identifier) @_owner)
(import_specifier name: (_) @_name !alias) @import
(import_specifier alias: (_) @_name) @import

(variable_declaration (variable_declarator name: (identifier) @_name @_hoisted value: (_)? @_value) @variable)
(lexical_declaration "const" @_fixed (variable_declarator) @variable.also)
(variable_declarator name: (identifier) @_name value: (_)? @_value) @variable
(variable_declarator name: (array_pattern (identifier) @_name) value: (_) @_values) @variable
(field_definition "static" property: (_) @_name value: (_) @_value) @variable
(pair key: (property_identifier) @_name value: (_) @_value) @variable
(array) @list
(new_expression constructor: (_) @_type arguments: (arguments . (array) @_items .)) @list
((call_expression function: (_) @_word arguments: (arguments . (array) @_items .)) @list (#eq? @_word "Object.freeze"))
(assignment_expression left: (_) @target)
(augmented_assignment_expression left: (_) @target)
(update_expression argument: (_) @target)
(for_in_statement left: (_) @target)
(unary_expression operator: "delete" argument: (_) @target)
(assignment_expression left: (subscript_expression object: (identifier) @indexed))
(export_specifier name: (_) @exported)
(assignment_expression left: (member_expression) @_word right: (identifier) @exported (#match? @_word "^(module[.])?exports"))

(statement_block) @block
(expression_statement . (string) .) @empty
(empty_statement) @empty
[(expression_statement) (else_clause) (variable_declaration) (lexical_declaration)] @group
(assignment_expression left: (array_pattern) @_targets right: (_) @_values) @assign
(if_statement condition: (_) @_test consequence: (_) @_body alternative: (_)? @_else) @if
(while_statement condition: (_) @_test body: (_) @_body) @repeat
(for_statement initializer: (_) @_start condition: (empty_statement) @_modifier increment: (_)? @_step body: (_) @_body) @repeat
(for_statement initializer: (_) @_start condition: [(expression) (sequence_expression)] @_test increment: (_)? @_step body: (_) @_body) @repeat
(for_in_statement kind: ["const" "let"] left: (identifier) @_name operator: "of" right: (_) @_table body: (_) @_body) @range
(do_statement body: (_) @_body condition: (_) @_until) @repeat
(switch_statement value: (_) @_value body: (_) @_arms) @choice
(switch_case value: (_) @_label) @arm
(switch_default) @arm
(return_statement) @return
(break_statement) @break
(continue_statement) @continue
(throw_statement) @trap

((member_expression object: (_) @_table property: (_) @_word) @length (#eq? @_word "length"))
((call_expression
  function: (member_expression object: (array) @_items property: (_) @_word) arguments: (arguments . (_) @_value .)) @among
  (#eq? @_word "includes"))
(call_expression function: (identifier) @_name arguments: (_) @_arguments) @invocation
(call_expression function: (member_expression object: (_) @_owner property: (_) @_name) arguments: (_) @_arguments) @invocation
(member_expression object: (_) @_owner property: (_) @_name) @member
(subscript_expression object: [(identifier) (member_expression) (array) (subscript_expression)] @_table index: (_) @_subscript) @element
(identifier) @name
[(string) (template_string)] @refused.string
[(null) (undefined)] @refused.object
((number) @refused.float (#match? @refused.float "^[0-9]*[.][0-9]*[1-9][0-9]*$"))
