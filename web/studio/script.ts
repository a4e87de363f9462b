// The entry for a script tag.
import { scriptFolder } from "../editor/script.ts";
import { defineStudio } from "./element.ts";

defineStudio(scriptFolder);
