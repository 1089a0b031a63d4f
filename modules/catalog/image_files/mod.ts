export { ImageLoad } from "./image_load.ts";
export { itkImageFileReader } from "./itk_image_file_reader.ts";
export { itkImageFileWriter } from "./itk_image_file_writer.ts";
export { LocalImage } from "./local_image.ts";
