// Package version names this release of the service.
package version

// Number is reported in every answer's meta.
const Number = "0.2.0"
