-- Each request has a path, a user agent, an address and a cookie that no other has. Every second one posts an event.
local count, cookies, agent = 0, nil, nil

function init()
  cookies, agent = wrk.headers["Cookie"], wrk.headers["User-Agent"]
  math.randomseed(os.time())
end

function request()
  count = count + 1
  local unique = string.format("%08x%06x%06x", os.time(), count % 0xffffff, math.random(0xffffff))
  wrk.headers["User-Agent"] = agent .. " Build/" .. unique
  wrk.headers["X-Forwarded-For"] = string.format("2001:db8:%x:%x::1", math.random(0xffff), math.random(0xffff))
  wrk.headers["Cookie"] = cookies .. "; c" .. unique .. "=1"
  if count % 2 == 0 then
    return wrk.format("GET", "/Index?p" .. unique .. "=1&utm_source=" .. unique)
  end
  return wrk.format("POST", "/_analytics/events", nil,
    '{"events":[{"id":"' .. unique .. '000000000000","type":"page_view","url":"/page-' .. unique .. '"}]}')
end
