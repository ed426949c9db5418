const HEADER = '#![enable(unwrap_newtypes)]\n#![enable(unwrap_variant_newtypes)]\n'

/** A RON file of an EndpointGen config. Its definition starts on line 3. */
export const ronFile = (definition: string) => `${HEADER}Config(definition: ${definition})\n`

export const ronService = (...schemas: string[]) =>
  ronFile(`EndpointSchemaList(service_name: "shop", service_id: 1, endpoints: [
    ${schemas.map((schema) => `EndpointSchemaElement(schema: (${schema}))`).join(',\n')}
  ])`)

/** A small config in the current dialect. */
export const SHOP_CONFIG = {
  'version.toml': '[binary]\nversion = "1.10.1"\n[libs]\nversion = "2.0.0"\n',
  'roles.ron':
    ronFile(`EnumList(config: (prefix_enum: true), enum_elements: [EnumElement(inner: Enum(name: "user_role", variants: [
    EnumVariant(name: "read_only", value: 1, description: "Looks"), EnumVariant(name: "EUR", value: 5, description: ""),
  ]))])`),
  'structs.ron':
    ronFile(`StructList(struct_elements: [StructElement(inner: Struct(name: "Item", fields: [
    Field(name: "unit_price", ty: BlockchainDecimal), Field(name: "note", ty: Optional(String)),
    Field(name: "parts", ty: Vec(StructRef("Item"))),
  ]))])`),
  'errors.ron': ronFile(
    'ErrorCodeList(codes: [ErrorCodeSchema(name: "SoldOut", code: 200001, description: "None left")])',
  ),
  'services/shop.ron':
    ronService(`name: "PutItem", code: 0, description: "Stores an item", json_schema: (),
    parameters: [Field(name: "item", ty: StructRef("Item")), Field(name: "key_2fa", ty: Optional(NanoId(len: 4)))],
    returns: [Field(name: "role", ty: EnumRef(name: "UserRole")), Field(name: "items", ty: StructTable(struct_ref: "Item"))],
    stream_response: Some(StructTable(struct_ref: "Item")), roles: ["EnumUserRole::read_only"],
    errors: [
      EndpointErrorSchema(name: "sold_out", code: "ErrorCode::SoldOut", fields: [Field(name: "back_at", ty: TimeStampMs)]),
      EndpointErrorSchema(name: "Missing", code: "ErrorCode::NotFound", message: "No such item"),
    ]`),
}
