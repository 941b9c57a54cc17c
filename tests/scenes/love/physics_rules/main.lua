-- Box2D's rules, as far as a game can tell them. Each number is rounded to the given step.
local physics = love.physics

local function show(label, step, ...)
    local values = {...}
    for i, value in ipairs(values) do
        if type(value) == "number" then
            values[i] = string.format("%g", math.floor(value / step + 0.5) * step)
        end
    end
    print(label, unpack(values))
end

local world
local function fresh(gravity) world = physics.newWorld(0, gravity or 300) end
local function run(steps, each)
    for step = 1, steps do
        if each then each(step) end
        world:update(1 / 60)
    end
end
local function add(kind, x, y, shape, name)
    local body = physics.newBody(world, x, y, kind)
    local fixture = physics.newFixture(body, shape)
    fixture:setUserData(name)
    return body, fixture
end
local function box(kind, x, y, w, h, name)
    return add(kind, x, y, physics.newRectangleShape(w or 20, h or 20), name)
end
local function ball(x, y, name) return add("dynamic", x, y, physics.newCircleShape(10), name) end
local function floor() return box("static", 0, 110, 4000, 20, "floor") end

fresh()
local body, fixture = box("dynamic", 0, 0, 60, 30)
show("mass", 0.01, body:getMassData())
run(30)
show("fall", 0.1, body:getY(), body:getLinearVelocity())
physics.newFixture(body, physics.newCircleShape(60, 0, 15), 2)
show("two shapes", 0.1, body:getMassData())
body:setAngle(1)
show("turned", 0.1, body:getPosition())
show("corners", 0.1, body:getWorldPoints(fixture:getShape():getPoints()))
show("hull", 1, physics.newPolygonShape(0, 0, 0, 10, 4, 4, 10, 10, 10, 0):getPoints())
show("types", 1, body:type(), fixture:getShape():type(), fixture:getShape():typeOf("Shape"))

fresh(0)
body = box("dynamic", 0, 0)
body:setLinearDamping(2)
body:setAngularDamping(1)
body:applyLinearImpulse(40, 0, 0, 5)
run(30, function() body:applyForce(0, 50) body:applyTorque(20) end)
show("pushed", 0.1, body:getX(), body:getY(), body:getAngle())

fresh()
floor()
body, fixture = box("dynamic", 0, 90)
body:setLinearVelocity(120, 0)
run(200)
show("slid and slept", 5, body:getX(), body:getY(), body:isAwake())
body:applyLinearImpulse(0, -50)
run(5)
show("woken", 5, body:getY(), body:isAwake())

fresh()
floor()
body, fixture = ball(0, -110)
fixture:setRestitution(0.8)
local highest = 90
run(170, function(step) if step > 75 then highest = math.min(highest, body:getY()) end end)
show("bounced to", 20, highest)

fresh(0)
add("static", 100, 0, physics.newEdgeShape(0, -100, 0, 100))
body = add("dynamic", 0, 0, physics.newCircleShape(3))
body:setLinearVelocity(2500, 0)
local walker = box("dynamic", 0, 50)
run(60, function() walker:setLinearVelocity(300, 0) end)
show("stopped by a thin wall", 2.5, body:getX(), walker:getX())

fresh()
body = ball(0, 0, "ball")
floor()
select(2, box("static", 0, 40, 50, 10, "gate")):setSensor(true)
world:setCallbacks(function(a, b, contact)
    show("begin", 1, a:getUserData(), b:getUserData(), world:isLocked())
    if not a:isSensor() then
        show("at", 20, contact:getPositions())
        show("normal", 1, contact:getNormal())
        show("speed", 50, body:getLinearVelocity())
        body:destroy()
    end
end, function(a, b) show("end", 1, a:getUserData(), b:getUserData()) end)
run(90)
show("left", 1, world:getBodyCount(), body:isDestroyed())

fresh()
floor()
box("static", 0, 40, 200, 10, "ledge")
body = box("dynamic", 0, 90)
world:setCallbacks(nil, nil, function(a, _, contact)
    if a:getUserData() == "ledge" and body:getY() > 27 then contact:setEnabled(false) end
end)
body:setLinearVelocity(0, -260)
run(150)
show("jumped through", 5, body:getY(), #body:getContacts())

fresh()
select(2, floor()):setCategory(2)
local ghost, veil = ball(0, 50)
veil:setMask(2, 5)
body = ball(50, 50)
run(60)
show("masked", 5, ghost:getY() > 150, body:getY())
show("mask", 1, veil:getMask())
world:rayCast(50, 0, 50, 200, function(_, x, y, nx, ny)
    if y < 90 then show("ray", 1, x, y, nx, ny) end
    return 1
end)
local found = 0
world:queryBoundingBox(45, 85, 55, 88, function() found = found + 1 return true end)
show("found", 1, found, body:getFixtures()[1]:testPoint(52, 92))
body:setType("static")
body:setPosition(50, 0)
run(10)
show("pinned", 1, body:getY(), body:getMass())

fresh()
add("static", 0, 0, physics.newChainShape(true, -50, -50, 50, -50, 50, 50, -50, 50))
body = ball(0, 0)
run(120)
show("in a loop", 2, body:getPosition())

local function joined(label, step, make, steps)
    fresh()
    local post, weight = physics.newBody(world, 0, 0), box("dynamic", 60, 0)
    local joint = make(post, weight)
    run(steps or 30)
    show(label, step, joint:getType(), weight:getPosition())
    return joint, weight
end
joined("rod", 10, function(a, b) return physics.newDistanceJoint(a, b, 0, 0, 60, 0) end)
joined("rope", 10, function(a, b) return physics.newRopeJoint(a, b, 0, 0, 60, 0, 100) end)
joined("weld", 10, function(a, b) return physics.newWeldJoint(a, b, 55, 0) end)
joined("limited hinge", 10, function(a, b)
    local hinge = physics.newRevoluteJoint(a, b, 0, 0)
    hinge:setLimits(0, 0.5)
    hinge:setLimitsEnabled(true)
    return hinge
end, 90)
local hinge = joined("driven hinge", 10, function(a, b)
    local hinge = physics.newRevoluteJoint(a, b, 0, 0)
    hinge:setMotorEnabled(true)
    hinge:setMotorSpeed(-2)
    hinge:setMaxMotorTorque(1e7)
    return hinge
end)
show("angle", 0.25, hinge:getJointAngle(), hinge:getJointSpeed())
local piston = joined("piston", 5, function(a, b)
    local piston = physics.newPrismaticJoint(a, b, 60, 0, 1, 0)
    piston:setMotorEnabled(true)
    piston:setMotorSpeed(40)
    piston:setMaxMotorForce(1e5)
    return piston
end)
show("travel", 5, piston:getJointTranslation(), piston:getJointSpeed(), piston:getLimits())
joined("wheel", 1, function(a, b) return physics.newWheelJoint(a, b, 60, 0, 0, 1) end, 120)
joined("mouse", 5, function(_, b)
    local mouse = physics.newMouseJoint(b, 60, 0)
    mouse:setTarget(100, -40)
    return mouse
end)
joined("friction", 5, function(a, b)
    local friction = physics.newFrictionJoint(a, b, 60, 0)
    friction:setMaxForce(100)
    return friction
end)
