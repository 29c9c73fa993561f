-- Sends each line of a file in turn as the Cookie header.
local requests, count = {}, 0

function init(args)
  for cookies in io.lines(args[1]) do
    wrk.headers["Cookie"] = cookies
    requests[#requests + 1] = wrk.format()
  end
end

function request()
  count = count % #requests + 1
  return requests[count]
end
