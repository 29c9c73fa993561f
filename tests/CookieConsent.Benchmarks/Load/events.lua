-- Posts batches of events with ids like the tracker's. The argument is the number of events in each.
-- wrk shares the cores with the server, so all but the ids is put together once.
local size, start, count, parts = 0, nil, 0, {}

local function nextId()
  count = count + 1
  return string.format("%s%08x%06x%06x", start, count, math.random(0xffffff), math.random(0xffffff))
end

function init(args)
  size, start = tonumber(args[1]), string.format("%012x", os.time() * 1000)
  math.randomseed(os.time())
  wrk.headers["Content-Type"] = "application/json"

  local hole = string.rep("x", 32)
  local event = '{"id":"' .. hole .. '","timestamp":1767225599000,"type":"custom","name":"signup",'
    .. '"url":"/pricing?plan=pro","properties":{"plan":"pro"}}'
  local whole = wrk.format("POST", nil, nil, '{"sentAt":1767225600000,"events":[' .. string.rep(event, size, ",") .. "]}")
  for between in (whole .. hole):gmatch("(.-)" .. hole) do
    parts[#parts + 1] = between
    parts[#parts + 1] = ""
  end
end

function request()
  for i = 1, size do
    parts[2 * i] = nextId()
  end
  return table.concat(parts)
end
