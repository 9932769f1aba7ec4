// Package api holds the wire types of the Progeny service. They work with
// encoding/json and import nothing else from this module.
//
// Request fields carry tags that the service acts on. A field whose json tag
// has no omitempty is required; default gives the value of an absent field,
// validate its limits and help its meaning. The same tags produce
// openapi.yaml and the schemas in GET /v1/families.
//
// In validate, limit=1000 bounds a number or a list's length as max does. It
// marks a limit of work and not of meaning, so a request past it is refused as
// too_much_work and not as invalid.
package api
