// Drives a real JupyterLab.
import assert from 'node:assert/strict';
import { randomUUID } from 'node:crypto';
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { INSTALLED, openPage, withServer, WORK } from './harness.mjs';

export function writeNotebook(name, sources) {
  const cell = { cell_type: 'code', metadata: {}, outputs: [], execution_count: null };
  const notebook = {
    nbformat: 4,
    nbformat_minor: 5,
    metadata: { kernelspec: { name: 'python3', display_name: 'Python 3', language: 'python' } },
    cells: sources.map((source) => ({ ...cell, id: randomUUID(), source })),
  };
  writeFileSync(join(WORK, name), JSON.stringify(notebook));
}

class Lab {
  /** The bytes that the kernel has sent to the page, but for those that JupyterLab's debugger asks for. */
  received = 0;
  /** Each time that those bytes held the script: for a `widget`, as it is, or in an `output`, in base64. */
  scriptsReceived = [];

  constructor(page) {
    this.page = page;
  }

  async start() {
    const script = readFileSync(join(INSTALLED, 'protein_shader/assets/protein-shader.js.gz'));
    const scriptStarts = { widget: script.toString('latin1', 0, 300), output: script.toString('base64', 0, 300) };
    const session = await this.page.createCDPSession();
    await session.send('Network.enable');
    session.on('Network.webSocketFrameReceived', ({ response: { opcode, payloadData } }) => {
      const message = Buffer.from(payloadData, opcode === 2 ? 'base64' : 'utf8');
      if (message.includes('"debug_reply"')) return;
      this.received += message.length;
      for (const [form, start] of Object.entries(scriptStarts))
        this.scriptsReceived.push(...message.toString('latin1').split(start).slice(1).fill(form));
    });
    await this.reload();
  }

  async reload() {
    await this.page.reload();
    await this.page.waitForFunction(() => {
      const kernel = window.jupyterapp?.shell.currentWidget?.sessionContext?.session?.kernel;
      return kernel?.connectionStatus === 'connected';
    });
    await this.ask('1');
  }

  /** Runs code in a new cell at the end, or else in the cell at `index`. */
  async run(code, index) {
    const errors = await this.page.evaluate(
      async (source, at) => {
        const { commands, shell } = window.jupyterapp;
        const notebook = shell.currentWidget.content;
        at ??= notebook.model.sharedModel.addCell({ cell_type: 'code' }) && notebook.widgets.length - 1;
        notebook.activeCellIndex = at;
        const { model } = notebook.widgets[at];
        model.sharedModel.setSource(source);
        await commands.execute('notebook:run-cell');
        await notebook.scrollToItem(at);
        return model.outputs.toJSON().filter((output) => output.output_type === 'error' || output.name === 'stderr');
      },
      code,
      index,
    );
    assert.deepEqual(errors, []);
  }

  /** The value of an expression, without a cell. */
  async ask(expression) {
    const result = await this.page.evaluate(async (value) => {
      const { kernel } = window.jupyterapp.shell.currentWidget.sessionContext.session;
      const reply = await kernel.requestExecute({ code: '', silent: true, user_expressions: { value } }).done;
      return reply.content.user_expressions.value;
    }, `__import__("json").dumps(${expression}).encode().hex()`);
    assert.equal(result.status, 'ok', `${expression}: ${result.evalue}`);
    return JSON.parse(Buffer.from(result.data['text/plain'].slice(1, -1), 'hex'));
  }

  /** Takes away every cell. The kernel keeps what it has. */
  clear() {
    return this.page.evaluate(() => {
      const { sharedModel } = window.jupyterapp.shell.currentWidget.content.model;
      sharedModel.deleteCellRange(0, sharedModel.cells.length);
    });
  }

  save() {
    return this.page.evaluate(() => window.jupyterapp.shell.currentWidget.context.save());
  }
}

/** Opens an empty notebook of this name for `use`. */
export function withLab(browser, name, use) {
  const token = randomUUID();
  const words = (port) => [
    'jupyter-lab',
    '--no-browser',
    '--ip=127.0.0.1',
    `--port=${port}`,
    `--IdentityProvider.token=${token}`,
    '--expose-app-in-browser',
    '--LabApp.news_url=None',
    '--LabApp.check_for_updates_class=jupyterlab.NeverCheckForUpdate',
    '--LabApp.extension_manager=readonly',
    ...(process.getuid?.() === 0 ? ['--allow-root'] : []),
  ];
  writeNotebook(name, ['']);
  return withServer(
    (port) => ({ words: words(port) }),
    async (origin) => {
      const page = await openPage(browser, `${origin}/doc/tree/${name}?token=${token}`);
      page.on('dialog', (dialog) => dialog.accept());
      try {
        const lab = new Lab(page);
        await lab.start();
        await use(lab);
      } finally {
        await page.close();
      }
    },
  );
}
