import { anyOf, roleFinder } from '../../names/index.js'

/** What the name of a property means inside an error body. */
export const errorRoleOf = roleFinder({
  reason: `message messages msg detail description error_message error_messages error_msg
    error_detail error_description default_message form_errors global_errors issue`,
  /** These hold the reason only where no other property does. Else they name the kind of error. */
  heading: 'error reason error_reason title',
  issues: `errors issues details error_details violations field_violations constraint_violations
    validation validation_errors validation_messages field_errors sub_errors invalid_params
    invalid_parameters invalid_fields fields model_state constraints`,
  field: `field field_name field_path name param parameter parameter_name property property_name
    property_path path attr attribute key target header`,
  pointer: 'pointer json_pointer instance_path',
  location: 'loc location in',
  source: 'source',
  value: 'input ctx value rejected_value invalid_value attempted_value',
})

/** Whether a key among wrong fields stands for the request as a whole. */
export const isGeneralKey = anyOf('non_field_errors __all__ base body general global form')

/** At the top of an error, these describe the error or the request, and not a field. */
export const describesError = anyOf('name path key target header location in source value')
