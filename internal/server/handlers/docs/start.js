// The address is relative, so that the page works under a base path.
Reflect.get(
  window,
  "SwaggerUIBundle",
)({
  url: "openapi.yaml",
  dom_id: "#reference",
  deepLinking: true,
  validatorUrl: null,
});
