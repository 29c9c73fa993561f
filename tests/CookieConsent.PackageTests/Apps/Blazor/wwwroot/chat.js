localStorage.setItem("chat-draft", "Hello");
