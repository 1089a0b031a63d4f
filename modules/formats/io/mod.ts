/** What all file formats share: reading, writing, text, limits and errors. @module */
export * from "./format_error.ts";
export * from "./inflate.ts";
export * from "./limits.ts";
export * from "./numbers.ts";
export * from "./paths.ts";
export * from "../../network/progress.ts";
export * from "./read_file.ts";
export * from "./space.ts";
export * from "./text.ts";
export * from "./write_file.ts";
export * from "./xml.ts";
