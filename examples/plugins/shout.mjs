// Copy this file to ~/.config/kiro/plugins/. F9 then puts the selection in capitals.
export default {
  name: "shout",
  commands: [
    {
      name: "shout",
      description: "Put the selection in capitals",
      keys: ["f9"],
      run: (context) => context.replaceSelections((text) => text.toUpperCase()),
    },
  ],
};
