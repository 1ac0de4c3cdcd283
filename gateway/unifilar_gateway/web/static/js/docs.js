SwaggerUIBundle({
  url: "/openapi.json",
  dom_id: "#reference",
  deepLinking: true,
  // A study's generated example runs to thousands of lines; its schema opens a level at a time.
  defaultModelRendering: "model",
  defaultModelsExpandDepth: 0,
  validatorUrl: null,
});
