// Calls the server at the URL given, with types that openapi-typescript makes from the spec.
// deploy/generated_test.go runs it, and checks what it prints.
import createClient from "openapi-fetch";
import type { components, paths } from "./schema.js";

declare const process: { argv: string[] };

const client = createClient<paths>({ baseUrl: process.argv[2] });
const body: components["schemas"]["EpidemicRequest"] = {
  data: { cases: [10, 20, 40, 81] },
  a: [1],
  level: 0.9000000001,
  seed: Number.MAX_SAFE_INTEGER,
};
const { data: fit, error } = await client.POST("/v1/estimate/epidemic", { body });
if (typeof fit !== "object" || !("estimates" in fit) || !fit.parameters) throw new Error(JSON.stringify(error ?? fit));

const { data: drawn } = await client.POST("/v1/simulate", {
  body: { family: "epidemic", parameters: fit.parameters, design: { initial: [10], steps: 3 } },
});
if (typeof drawn !== "object") throw new Error("the simulation was refused");

const { error: refusal } = await client.POST("/v1/estimate/epidemic", { body: { ...body, level: 2 } });
const { data: catalogue } = await client.GET("/v1/families");

// @ts-expect-error The types must catch a method that the family lacks.
body.method = "guess";

console.log(
  JSON.stringify({
    theta: fit.estimates[0].estimate,
    level: fit.meta.level,
    seed: fit.meta.seed,
    rows: drawn.data?.length,
    refused: refusal?.errors[0].pointer,
    families: catalogue?.families.length,
  }),
);
