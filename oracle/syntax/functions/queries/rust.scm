; docs/architecture.md lists the roles and their parts.

(function_item name: (_) @_name parameters: (_) @_parameters return_type: (_)? @_type body: (_) @_body) @function
(function_item (function_modifiers "async" @_decorator)) @function.also
(parameter pattern: (identifier) @_name type: (_) @_type) @parameter
(self_parameter (self) @_name @_own) @parameter
(impl_item type: (_) @_name) @namespace
(trait_item name: (_) @_name) @namespace
(mod_item name: (_) @_name) @scope
(type_item name: (_) @_name type: (_) @_type) @alias
(use_declaration argument: (scoped_identifier path: (scoped_identifier name: (_) @_owner) name: (_) @_name)) @import
((use_declaration argument: (scoped_identifier path: (_) @_from name: (_) @_name)) @import (#not-any-of? @_from "std" "core"))
(use_as_clause alias: (_) @_name) @import
(macro_definition name: (_) @_name) @import
(use_declaration
  argument: (scoped_use_list path: (scoped_identifier name: (_) @_owner) list: (use_list (identifier) @import @_name)))
((scoped_use_list path: (_) @_from list: (use_list (identifier) @import @_name)) (#not-any-of? @_from "std" "core"))
(use_wildcard) @forbidden.import
((attribute_item) @forbidden.condition (#match? @forbidden.condition "^#\\s*.\\s*cfg\\b"))

(_ name: (identifier) @_name
  type: [(array_type element: (_) @_type) (reference_type type: (array_type element: (_) @_type))]
  value: (_) @_value) @variable
(const_item name: (_) @_name @_fixed type: (_) @_type value: (_)? @_value) @variable
(static_item name: (_) @_name @_fixed type: (_) @_type value: (_)? @_value) @variable
([(const_item) (static_item)] @variable.also @_item)
(static_item (mutable_specifier) @_changing) @variable.also
(let_declaration pattern: (identifier) @_name type: (array_type element: (_) @_type) value: (_) @_value) @variable
((let_declaration "_" @_modifier value: (_) @_value) @unused)
(let_declaration pattern: (identifier) @_name type: (_)? @_type value: (_)? @_value !alternative) @variable
(let_declaration pattern: (tuple_pattern [(identifier) @_name "_" @_name (mut_pattern (identifier) @_name)]) !type value: (_) @_values !alternative) @variable
(array_expression !length) @list
(reference_expression value: (array_expression !length) @_items) @list
(tuple_expression) @tuple
(assignment_expression left: (_) @target)
(compound_assignment_expr left: (_) @target)

(block) @block
[(expression_statement) (else_clause) (unsafe_block)] @group
[(empty_statement) (attribute_item) (use_declaration) (type_item) (unit_expression)] @empty
((macro_invocation macro: (_) @_word) @trap (#any-of? @_word "panic" "unreachable" "unimplemented" "todo"))
((macro_invocation macro: (_) @_word (token_tree) @_tokens) @assert (#any-of? @_word "assert" "debug_assert"))
((macro_invocation macro: (_) @_equal (token_tree) @_tokens) @assert (#any-of? @_equal "assert_eq" "debug_assert_eq"))
((macro_invocation macro: (_) @_unequal (token_tree) @_tokens) @assert (#any-of? @_unequal "assert_ne" "debug_assert_ne"))
((macro_invocation macro: (_) @_debug) @assert.also (#match? @_debug "^debug_assert"))
(assignment_expression left: (tuple_expression) @_targets right: (_) @_values) @assign
(if_expression condition: (_) @_test consequence: (_) @_body alternative: (_)? @_else) @if
(while_expression condition: (_) @_test body: (_) @_body) @repeat
(loop_expression body: (_) @_body) @repeat
(for_expression
  pattern: [(identifier) "_"] @_name
  value: (range_expression (_) @_first [".." "..=" @_inclusive] (_) @_stop)
  body: (_) @_body) @range
((for_expression
  pattern: [(identifier) "_"] @_name
  value: (call_expression
    function: (field_expression
      value: (parenthesized_expression (range_expression (_) @_first [".." "..=" @_inclusive] (_) @_stop))
      field: (_) @_reversed)
    arguments: (_) @_modifier)
  body: (_) @_body) @range (#eq? @_reversed "rev"))
(for_expression pattern: (identifier) @_name value: (identifier) @_table body: (_) @_body) @range
(for_expression) @refused.range
(captured_pattern) @forbidden.pattern
(match_expression value: (tuple_expression) @forbidden.tuple)
(match_expression value: (_) @_value body: (_) @_arms) @choice
(match_arm pattern: (match_pattern condition: (_)? @_test) @_pattern) @arm
(or_pattern) @either
(range_pattern left: (_)? @_first [".." "..=" @_inclusive "..." @_inclusive] right: (_)? @_stop) @between
((tuple_struct_pattern type: (_) @_word . [(identifier) "_"] @_name .) @present (#any-of? @_word "Some" "Ok"))
((tuple_struct_pattern type: (_) @_word . "_" .) @missing (#eq? @_word "Err"))
(match_pattern . (identifier) @missing (#eq? @missing "None"))
(match_pattern . (identifier) @binding (#match? @binding "^[a-z_]"))
(return_expression) @return
(break_expression) @break
(continue_expression) @continue

((call_expression function: (field_expression value: (_) @_table field: (_) @_word)) @length (#eq? @_word "len"))
((call_expression function: (field_expression value: (_) @_value field: (_) @_word)) @conversion (#eq? @_word "into"))
((call_expression
  function: (field_expression
    value: (call_expression function: (field_expression value: (_) @_value field: (_) @_tried))
    field: (_) @_word)) @conversion
  (#eq? @_tried "try_into") (#any-of? @_word "unwrap" "expect"))
((call_expression function: (field_expression field: (_) @as.unwrap) arguments: (_) @as.nothing) (#eq? @as.unwrap "expect"))
(call_expression function: (identifier) @_name arguments: (_) @_arguments) @invocation
(call_expression function: (scoped_identifier path: (_) @_owner name: (_) @_name) arguments: (_) @_arguments) @invocation
(call_expression function: (field_expression value: (self) @_owner @_receiver field: (_) @_name) arguments: (_) @_arguments) @invocation
(scoped_identifier path: (_) @_owner name: (_) @_name) @member
(index_expression . (_) @_table (_) @_subscript .) @element
[(identifier) (type_identifier) (self)] @name
[(reference_expression) (reference_type) (pointer_type)] @refused.pointer
[(string_literal) (raw_string_literal)] @refused.string
(float_literal) @refused.float
((primitive_type) @refused.float (#any-of? @refused.float "f32" "f64"))
(label) @forbidden.label
(macro_invocation) @refused.macro
(closure_expression) @forbidden.closure
