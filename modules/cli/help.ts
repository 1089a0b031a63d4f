export const HELP = {
  run: `fieldbook run FILE [OPTIONS]
  Runs a script (.ts, .js), a notebook (.ipynb) or a MeVisLab network (.mlab).
  --set Module.field=value   Holds a field at this value, whatever FILE assigns. Repeatable.
                             Quote a vector: --set "Ball.initialDeformation=5 5 5".
  --arg name=value           Gives getArgument(name) its value. Repeatable.
  --html OUT                 Writes one report that works offline.
  --json OUT                 Writes the results, and what made them.
  --csv name=OUT             Writes a table: a result, or Module.field. Repeatable.`,
  view: `fieldbook view FILE... [--no-open]
  Shows meshes, markers, clouds, images or a network in the browser, until Ctrl+C.
  --no-open                  Only prints the address.`,
  lab: `fieldbook lab [FOLDER] [JUPYTER OPTIONS]
  Opens JupyterLab with the Deno kernel in FOLDER, or else here. Options such as
  --no-browser and --port=8890 go to Jupyter.`,
};

export const FULL_HELP: string = [
  "Fieldbook: MeVisLab-style geometry scripting for Deno and Jupyter.",
  ...Object.values(HELP),
  "fieldbook --help | --version",
  `Exit codes
  0    Success
  1    A script or cell threw, a module was left failed, or a file was unusable
  2    The command line is wrong
  3    Python or Jupyter could not be set up
  130  Interrupted`,
].join("\n\n");
