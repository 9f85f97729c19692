import * as z from "zod";
import type { GroupParameter, Parameter } from "./parameter.js";

const shapeOf = ({ fields }: GroupParameter) =>
  Object.fromEntries(Object.entries(fields).map(([name, field]) => [name, schemaOf(field)]));

function schemaOf(parameter: Parameter): z.ZodType {
  switch (parameter.type) {
    case "group":
      return z.strictObject(shapeOf(parameter));
    case "list":
      return z.array(schemaOf(parameter.item)).min(1);
    case "choice":
      return z.literal(parameter.values);
    default: {
      const [least, most] = parameter.allowed ?? parameter.range;
      return (parameter.type === "integer" ? z.int() : z.number()).min(least).max(most);
    }
  }
}

/** A file need only give the settings that differ from the usual, but each of those whole. */
export const settingsSchema = (parameters: GroupParameter): z.ZodType => z.strictObject(shapeOf(parameters)).partial();
