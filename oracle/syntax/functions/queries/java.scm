; docs/architecture.md lists the roles and their parts.

(method_declaration type: (_) @_type name: (_) @_name parameters: (_) @_parameters body: (_) @_body) @function
(formal_parameter type: (_) @_type name: (_) @_name !dimensions) @parameter
(class_declaration name: (_) @_name) @scope
(class_declaration [(superclass) (super_interfaces)] @_base) @scope
(interface_declaration name: (_) @_name) @scope
(enum_declaration name: (_) @_name) @scope
(record_declaration name: (_) @_name) @scope
(object_creation_expression (class_body) @scope)
(constructor_declaration) @scope
(import_declaration "static" (scoped_identifier scope: (scoped_identifier name: (_) @_owner) name: (_) @_name)) @import
((import_declaration (scoped_identifier scope: (_) @_from name: (_) @_name)) @import (#not-match? @_from "^java[.]lang\\b"))

(_ type: (array_type element: (_) @_type)
  declarator: (variable_declarator name: (_) @_name value: [(array_initializer) (array_creation_expression)] @_value) @variable)
((local_variable_declaration type: (_) @_inferred declarator: (_) @variable.also) (#eq? @_inferred "var"))
(_ type: (_) @_type declarator: (variable_declarator name: (_) @_name value: (_)? @_value) @variable)
(_ (modifiers "final") @_fixed declarator: (_) @variable.also)
(field_declaration (modifiers "volatile") @_changing declarator: (_) @variable.also)
(constant_declaration declarator: (_) @variable.also @_fixed)
(array_initializer) @list
(array_creation_expression value: (_) @_items) @list
(assignment_expression left: (_) @target)
(update_expression (_) @target)
([(line_comment) (block_comment)] @forbidden.escape (#match? @forbidden.escape "\\\\u+00(0[aAdD]|2[aAfF])"))

(block) @block
(local_variable_declaration [(modifiers) (array_type)] @empty)
[(local_variable_declaration) (expression_statement)] @group
(if_statement condition: (_) @_test consequence: (_) @_body alternative: (_)? @_else) @if
(while_statement condition: (_) @_test body: (_) @_body) @repeat
(for_statement body: (_) @_body) @repeat
(for_statement init: (_) @_start) @repeat
(for_statement condition: (_) @_test) @repeat
(for_statement update: (_) @_step) @repeat
(enhanced_for_statement (modifiers)? @_modifier type: (_) @_type name: (_) @_name value: (_) @_table body: (_) @_body) @range
((enhanced_for_statement type: (_) @_inferred) @range.also (#eq? @_inferred "var"))
(do_statement body: (_) @_body condition: (_) @_until) @repeat
(switch_expression condition: (_) @_value body: (_) @_arms) @choice
(switch_block_statement_group (switch_label) @_labels) @arm
(switch_rule (switch_label) @_labels "->" @_closed) @arm
(yield_statement) @yield
(return_statement) @return
(break_statement) @break
(continue_statement) @continue
(throw_statement) @trap
(try_statement body: (_) @_body) @try
(catch_clause body: (_) @_body) @handler
(assert_statement "assert" @_debug . (_) @_test) @assert

((field_access object: (_) @_table field: (_) @_word) @length (#eq? @_word "length"))
(method_invocation object: (_)? @_owner name: (_) @_name arguments: (_) @_arguments) @invocation
(field_access object: (_) @_owner field: (_) @_name) @member
(array_access array: (_) @_table index: (_) @_subscript) @element
(identifier) @name
(string_literal) @refused.string
[(floating_point_type) (decimal_floating_point_literal) (hex_floating_point_literal)] @refused.float
[(object_creation_expression) (null_literal)] @refused.object
(array_type) @refused.array
