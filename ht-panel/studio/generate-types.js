// Writes the TypeScript for the server's JSON. `src/studio/protocol.rs` is the schema's source.

import { writeFileSync } from "node:fs";
import { compileFromFile } from "json-schema-to-typescript";

const types = await compileFromFile("protocol.schema.json", { additionalProperties: false });
writeFileSync("page/types.d.ts", `declare global {\n${types}}\nexport {};\n`);
