; docs/architecture.md lists the roles and their parts.

(function_declaration name: (_) @_name parameters: (_) @_parameters body: (_) @_body) @function
(method_declaration
  receiver: (parameter_list (_) @_receiver) name: (_) @_name parameters: (_) @_parameters body: (_) @_body) @function
(_ result: (parameter_list . (parameter_declaration name: (_) @_result type: (_) @_type) .) body: (_)) @function.also
(_ result: (parameter_list . (parameter_declaration !name type: (_) @_type) .) body: (_)) @function.also
(_ result: (_) @_type body: (_)) @function.also
(parameter_declaration name: (_) @_name type: (_) @_type) @parameter
(func_literal) @scope
(type_spec name: (_) @_name type: (_) @_type) @alias
((import_spec name: (package_identifier) @_name path: (_) @_from) @import (#not-match? @_from "^.math(/bits)?.$"))
((import_spec !name path: (_) @_path) @import (#not-match? @_path "^.(math(/bits)?|strconv).$"))
(type_alias name: (_) @_name type: (_) @_type) @alias

(const_spec name: (identifier) @_name @_fixed type: (_)? @_type value: (_)? @_values) @variable
(var_spec name: (identifier) @_name type: (_)? @_type value: (_)? @_values) @variable
(short_var_declaration left: (expression_list (_) @_name) ":=" @_reuses right: (_) @_values) @variable
(composite_literal
  type: [(array_type length: (_) @_size element: (_) @_type) (implicit_length_array_type element: (_) @_type) (slice_type element: (_) @_type)]
  body: (_) @_items) @list
(assignment_statement left: (_) @target)
(range_clause left: (_) @target "=")
(inc_statement (_) @target)
(dec_statement (_) @target)
(unary_expression operator: "&" operand: (_) @target)

(expression_list) @tuple
(block) @block
((expression_statement (call_expression function: (identifier) @_word)) @trap (#eq? @_word "panic"))
[(statement_list) (expression_statement) (var_declaration) (var_spec_list) (const_declaration)] @group
[(empty_statement) (type_declaration)] @empty
((assignment_statement left: (_) @_blank operator: "=" right: (expression_list . (_) @_value .)) @unused (#eq? @_blank "_"))
(assignment_statement left: (expression_list (_) (_)) @_targets operator: "=" right: (_) @_values) @assign
(assignment_statement) @expression
(inc_statement (_) @_target "++" @_symbol) @step
(dec_statement (_) @_target "--" @_symbol) @step
(if_statement initializer: (_)? @_start condition: (_) @_test consequence: (_) @_body alternative: (_)? @_else) @if
(for_statement (range_clause left: (expression_list . (_) @_name .) ":=" right: (_) @_stop) body: (_) @_body) @range
((for_statement (range_clause left: (expression_list . (_) @_blank . (_) @_name .) ":=" right: (_) @_table) body: (_) @_body) @range
  (#eq? @_blank "_"))
(for_statement (range_clause !left right: (_) @_stop) body: (_) @_body) @range
(for_statement (for_clause initializer: (_)? @_start condition: (_)? @_test update: (_)? @_step) body: (_) @_body) @repeat
(for_statement (_expression) @_test body: (_) @_body) @repeat
(for_statement . body: (_) @_body) @repeat
(expression_switch_statement initializer: (_)? @_start value: (_)? @_value) @choice
(expression_case value: (_) @_labels) @arm
(default_case) @arm
(fallthrough_statement) @fallthrough
(return_statement) @return
(break_statement) @break
(continue_statement) @continue

((call_expression function: (identifier) @_word arguments: (argument_list . (_) @_table .)) @length (#eq? @_word "len"))
(call_expression function: (identifier) @_name arguments: (_) @_arguments) @invocation
(index_expression operand: (_) @_table index: (_) @_subscript) @element
([(identifier) (type_identifier)] @refused.float (#any-of? @refused.float "float32" "float64"))
[(identifier) (type_identifier) (true) (false)] @name
(iota) @ordinal
(keyed_element) @forbidden.key
(pointer_type) @refused.pointer
[(slice_type) (array_type)] @refused.array
[(interpreted_string_literal) (raw_string_literal)] @refused.string
(float_literal) @refused.float
(goto_statement) @refused.goto
