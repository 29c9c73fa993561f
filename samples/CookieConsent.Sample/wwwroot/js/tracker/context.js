for (const button of document.querySelectorAll("#context-shelf button")) {
  button.addEventListener("click", () => {
    const properties = window.Tracker?.collect?.(button, "tea_picked");
    window.Tracker?.trackFrom?.(button, "tea_picked");
    document.querySelector("#context-status").textContent = properties
      ? `Sent with ${JSON.stringify(properties)}.`
      : "Nothing was sent.";
  });
}
