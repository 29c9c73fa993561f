// Stands for a vendor's script, which stores something as soon as it runs.
localStorage.setItem("chat-visits", Number(localStorage.getItem("chat-visits")) + 1);
