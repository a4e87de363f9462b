const { workspace } = require("vscode");
const { LanguageClient } = require("vscode-languageclient/node");

let client;

const serverOptions = () => ({ features: workspace.getConfiguration("orrery").get("features") });

/** On Windows, npm installs a command as a .cmd file, which only a shell can start. */
function executable(command) {
  const args = ["lsp", "--stdio"];
  if (command.endsWith(".js")) return { command: "node", args: [command, ...args] };
  return process.platform === "win32" ? { command: `"${command}"`, args, options: { shell: true } } : { command, args };
}

exports.activate = async (context) => {
  client = new LanguageClient("orrery", "Orrery", executable(workspace.getConfiguration("orrery").get("command")), {
    documentSelector: [{ language: "orrery" }, { language: "adastra" }],
    initializationOptions: serverOptions,
  });
  context.subscriptions.push(
    workspace.onDidChangeConfiguration((change) => {
      if (!change.affectsConfiguration("orrery.features")) return;
      client.sendNotification("workspace/didChangeConfiguration", { settings: { orrery: serverOptions() } });
    }),
  );
  await client.start();
};

exports.deactivate = () => client?.stop();
