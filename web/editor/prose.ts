/** A message as text nodes, with what it quotes in backticks set as code. */
export function prose(message: string): HTMLElement {
  const whole = document.createElement("span");
  message.split(/`([^`\n]+)`/).forEach((piece, index) => {
    whole.append(index % 2 === 0 ? piece : Object.assign(document.createElement("code"), { textContent: piece }));
  });
  return whole;
}
