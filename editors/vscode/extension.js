// Starts `killa lsp`, which does all the work.
const fs = require("fs");
const path = require("path");
const vscode = require("vscode");
const { LanguageClient } = require("vscode-languageclient/node");

const LANGUAGES = ["killa", "microscript", "tudi", "zl", "crisolscript"];

let client;

function findCommand(settings) {
  const script = process.platform === "win32" ? "Scripts/killa.exe" : "bin/killa";
  const folders = vscode.workspace.workspaceFolders ?? [];
  const installed = folders.map((folder) => path.join(folder.uri.fsPath, ".venv", script));
  return settings.get("command") || installed.find((file) => fs.existsSync(file)) || "killa";
}

async function activate() {
  const settings = vscode.workspace.getConfiguration("killa");
  const languages = settings.get("lua") ? [...LANGUAGES, "lua"] : LANGUAGES;
  const command = findCommand(settings);
  const documentSelector = languages.map((language) => ({ language }));
  const isServed = (document) => languages.includes(document.languageId);

  async function start() {
    const options = { documentSelector, initializationOptions: { globals: settings.get("globals") } };
    client = new LanguageClient("killa", "Killa", { command, args: ["lsp"] }, options);
    try {
      await client.start();
    } catch {
      vscode.window.showErrorMessage(
        `'${command} lsp' did not start. Install killa with its 'editor' extra, or set killa.command.`
      );
    }
  }

  // Any Lua file wakes the extension, but the server starts only for a file that it serves.
  if (vscode.workspace.textDocuments.some(isServed)) {
    await start();
  } else {
    vscode.workspace.onDidOpenTextDocument((document) => !client && isServed(document) && start());
  }
}

function deactivate() {
  return client?.isRunning() ? client.stop() : undefined;
}

module.exports = { activate, deactivate };
