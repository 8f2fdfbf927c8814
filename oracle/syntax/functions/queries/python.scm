; docs/architecture.md lists the roles and their parts.

(function_definition name: (_) @_name parameters: (_) @_parameters body: (_) @_body) @function
((function_definition return_type: (_) @_hint) @function.also)
((decorated_definition (decorator (_) @_decorator) definition: (function_definition) @function.also)
  (#not-match? @_decorator "^(staticmethod|classmethod|(functools[.])?(lru_cache|cache)([(].*[)])?|(typing[.])?(final|no_type_check))$"))
(decorated_definition (decorator [(identifier) @_word (call function: (identifier) @_word)]) definition: (_) @function.also)
(function_definition "async" @_decorator) @function.also
(assignment left: (identifier) @_name right: (lambda) @_definition) @function
(lambda parameters: (_)? @_parameters body: (_) @_value) @scope
(parameters . (identifier) @parameter @_name @_own (#any-of? @_own "self" "cls"))
(parameters (identifier) @parameter @_name)
(lambda_parameters (identifier) @parameter @_name)
(typed_parameter (identifier) @_name type: (_) @_hint) @parameter
(default_parameter name: (_) @_name value: (_) @_value) @parameter
(typed_default_parameter name: (_) @_name type: (_) @_hint value: (_) @_value) @parameter
[(keyword_separator) (positional_separator)] @empty
(class_definition name: (_) @_name) @namespace
(import_from_statement module_name: (_) @_owner name: (dotted_name (identifier) @import @_name .))
(wildcard_import) @wildcard
(aliased_import alias: (_) @_name) @import

(assignment left: (identifier) @_name @_hoisted type: (_)? @_hint right: (_)? @_value) @variable
(assignment left: [(pattern_list (_) @_name @_hoisted) (tuple_pattern (_) @_name @_hoisted)] right: (_) @_values) @variable
(named_expression name: (_) @_name @_hoisted value: (_) @_value) @variable
[(list) (tuple) (expression_list)] @list
[(tuple) (expression_list)] @list.also @_fixed
(assignment left: (_) @target)
(augmented_assignment left: (_) @target)
(for_statement left: (_) @target)
(as_pattern alias: (_) @target)
(delete_statement (_) @target)
(global_statement (_) @shared)
(nonlocal_statement (_) @shared)
[(yield) (await)] @forbidden.generator
(case_pattern [(true) (false) (none)] @forbidden.pattern)
(union_pattern [(true) (false) (none)] @forbidden.pattern)
(case_clause "," @forbidden.pattern)
(match_statement "," @forbidden.pattern)

(expression_statement . [(string) (concatenated_string)] .) @empty
[(pass_statement) (import_statement) (import_from_statement)] @empty
[(block) (else_clause) (expression_statement)] @group
(if_statement condition: (_) @_test consequence: (_) @_body) @if
(if_statement alternative: (_) @_else) @if
(elif_clause condition: (_) @_test consequence: (_) @_body) @if
(while_statement condition: (_) @_test body: (_) @_body) @repeat
((for_statement
  left: (identifier) @_name @_hoisted right: (call function: (identifier) @_word @_modifier arguments: (_) @_arguments) body: (_) @_body) @range
  (#any-of? @_word "range" "xrange"))
(for_statement left: (identifier) @_name @_hoisted right: [(identifier) (list) (tuple)] @_table body: (_) @_body) @range
(match_statement subject: (_) @_value body: (_) @_arms) @choice
(case_clause . (case_pattern . (union_pattern) @_label .) guard: (if_clause (_) @_test)? consequence: (_) @_body) @arm
(case_clause . (case_pattern) @_pattern guard: (if_clause (_) @_test)? consequence: (_) @_body) @arm
(case_pattern (dotted_name . (identifier) .)) @refused.capture
(union_pattern) @either
(return_statement) @return
(break_statement) @break
(continue_statement) @continue
(raise_statement) @trap
(try_statement body: (_) @_body) @try
(except_clause (block) @_body) @handler
(assert_statement "assert" . (_) @_test) @assert

((call function: (identifier) @_word arguments: (argument_list . (_) @_table .)) @length (#eq? @_word "len"))
((call function: (identifier) @_word arguments: (argument_list . (identifier) @_value . (_) @_hint .)) @instance (#eq? @_word "isinstance"))
((call
  function: (attribute
    object: (call function: (identifier) @_word arguments: (argument_list . (_) @_value .))
    attribute: (_) @_method)
  arguments: (argument_list . (string (string_content) @_digit) .)) @ones
  (#eq? @_word "bin") (#eq? @_method "count") (#eq? @_digit "1"))
(call function: (identifier) @_name arguments: (_) @_arguments) @invocation
(call function: (attribute object: (_) @_owner attribute: (_) @_name) arguments: (_) @_arguments) @invocation
(attribute object: (_) @_owner attribute: (_) @_name) @member
(subscript value: [(identifier) (attribute) (list) (tuple) (subscript)] @_table . subscript: (_) @_subscript .) @element
(comparison_operator . (_) @_value ["in" "not in" @_negated] [(list) (tuple) (set)] @_items .) @among
(identifier) @name
(keyword_argument) @refused.keyword
[(dictionary) (set) (list_comprehension) (generator_expression) (dictionary_comprehension)] @refused.collection
(float) @refused.float
((string) @refused.string (#not-match? @refused.string "^['\"](.|\\\\[^'\"]{1,5})['\"]$"))
(none) @refused.object
(line_continuation) @empty
